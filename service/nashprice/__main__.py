"""`python -m nashprice`, which is how the demo starts its processes."""

from nashprice.cli.main import main

if __name__ == "__main__":
    main()
