"""Turn the files that sellers bring into observations, and write files for them.

`reading` runs the stages, each a package: `sheets` turns bytes into tables, `cells` a cell into a
value, `roles` says what each column holds, and `rows` makes observations. `writing` is the way out.
"""
