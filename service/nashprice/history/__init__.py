"""Turn the files that sellers bring into observations, and observations back into a file.

`reading` runs the steps: `unpack` finds sheets, `table` their headers, `mapping` what each column
holds, `columns` the values, `extract` one value for each round, and `assortment` whose they are.
"""
