ARG PYTHON_IMAGE=python:3.11.14-slim-bookworm

FROM ${PYTHON_IMAGE} AS build
ENV PIP_CONSTRAINT=/src/constraints.txt PIP_NO_CACHE_DIR=1 PIP_DISABLE_PIP_VERSION_CHECK=1
WORKDIR /src

# The dependencies get a layer of their own, so that a change of code does not install them again.
COPY constraints.txt pyproject.toml ./
RUN python -c "import tomllib; print(*tomllib.load(open('pyproject.toml', 'rb'))['project']['dependencies'], sep='\n')" >requirements.txt \
 && python -m venv --without-pip /opt/nashprice \
 && python -m venv /tools \
 && /tools/bin/pip install --quiet hatchling \
 && /tools/bin/pip --python /opt/nashprice install --quiet --requirement requirements.txt

COPY . .
RUN /tools/bin/hatchling build --target wheel \
 && /tools/bin/pip --python /opt/nashprice install --quiet --no-deps dist/*.whl

FROM ${PYTHON_IMAGE}
RUN useradd --uid 10001 --home-dir /data nashprice && install --directory --owner nashprice /data
ENV PATH=/opt/nashprice/bin:$PATH NASHPRICE_HOST=0.0.0.0 NASHPRICE_PORT=8000
USER 10001
WORKDIR /data
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=5s --timeout=5s --start-period=60s \
  CMD ["python", "-c", "import http.client, os, sys; c = http.client.HTTPConnection('127.0.0.1', os.environ['NASHPRICE_PORT']); c.request('GET', '/ready'); sys.exit(c.getresponse().status != 200)"]
ENTRYPOINT ["nashprice"]
CMD ["serve"]
COPY --from=build /opt/nashprice /opt/nashprice
