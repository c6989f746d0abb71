"""Work out what the dashboard shows. The files that the browser runs are in `page`."""
