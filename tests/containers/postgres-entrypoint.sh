# The part of the public image's contract that the compose file relies on: POSTGRES_USER and
# POSTGRES_PASSWORD make an account, and a database named after it, on the first start.
set -eu
export PGDATA=/var/lib/postgresql/data
as_postgres="setpriv --reuid=postgres --regid=postgres --init-groups"
install --directory --owner=postgres --group=postgres --mode=700 "$PGDATA"
if [ ! -s "$PGDATA/PG_VERSION" ]; then
  printf '%s\n' "$POSTGRES_PASSWORD" >/tmp/password
  $as_postgres initdb --username="$POSTGRES_USER" --pwfile=/tmp/password
  echo "host all all all scram-sha-256" >>"$PGDATA/pg_hba.conf"
  echo "CREATE DATABASE \"$POSTGRES_USER\"" | $as_postgres postgres --single postgres
fi
exec $as_postgres postgres -c listen_addresses='*'
