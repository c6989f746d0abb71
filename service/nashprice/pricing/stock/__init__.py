"""Price a stock that is limited.

`counts` says how many units are on hand, and `status` what that means for a product. A stock with
a last day is a `lot`, whose expected `takings` decide its `clearance` price. `markdowns` has the
steps of a price that may only fall, and `shortage` protects a product that is about to run out.
`projection` plays the rest of a season forward, for the seller to look at.
"""
