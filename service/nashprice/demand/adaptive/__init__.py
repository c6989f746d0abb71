"""Our estimator. Mean demand is a product of named parts:

    traffic (`level`, `calendar`)  x  the response to prices (`equation`)  x  the `step`

`joint` fits them together, for many products in one pass, from what `prior` believes. `curve` is
the result, and `section` its slice along the own price.
"""
