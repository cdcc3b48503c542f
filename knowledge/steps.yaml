format: 1
# A `complete` job with no more stock than this (mm, by ISO group) is finished without a roughing step.
most_finishing_stock: {P: 0.65, M: 0.65, K: 0.65, N: 0.65, S: 0.65, H: 0.3, O: 0.65}
source: shop practice; Sandvik Coromant's first choices for finishing cut 0.25 to 0.5 mm deep
