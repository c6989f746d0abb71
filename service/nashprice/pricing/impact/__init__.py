"""What the service has earned against base prices.

Each product gives an `account`, and whole shelves of those are laid out as `rounds`. The gain
`by_model` is corrected `by_tests` and `by_base_weeks`, which `evidence` weighs. A seller's own
holdout gives the gain `by_holdout` instead, and a stock with a last day is judged `by_stock`. A
`portion` of the shop is judged at a time, and reduced to a `tally`.
The `report` adds those up.
"""
