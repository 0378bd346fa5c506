format: 1
title: Fuzzy numbers and α-cuts
summary: Calculate with ranges when nobody knows the exact number.
minutes: 12
text: |
  Nobody knows that a seal fails exactly 0.1 times a year. An engineer might say: most plausibly 0.1, and surely
  between 0.05 and 0.2. That is a [fuzzy value](fuzzy), typed as 0.05..0.1..0.2. Each number has a degree of
  possibility, α, from 0 at the ends to 1 at the peak. It is not a probability: the degrees need not add up to 1.

  An [α-cut](alpha-cut) is the range of values that are possible to at least the degree α. At α = 0.5, the seal's cut
  runs from halfway up one side to halfway down the other: 0.075 to 0.15.

  To multiply fuzzy values, cut them all at the same α, and multiply the lower ends together and the upper ends
  together. Doing so at every α draws the curve of the result. Move the α slider to see each cut.

study:
  title: A leaking seal
  criteria:
    leak: {name: Large leak, tolerable: 4e-3}
  layers:
    isolation: {name: Automatic isolation, kind: sif, pfd: 0.005..0.01..0.04}
  scenarios:
    leak:
      name: Large leak
      criterion: leak
      causes:
        seal: {name: Pump seal fails, frequency: 0.05..0.1..0.2, layers: [isolation]}

inputs:
  - scenarios > leak > causes > seal > frequency
  - layers > isolation > pfd
show: [cut]

tasks:
  upper-end:
    ask: With the inputs as they were at first, what is the upper end of the result's cut at α = 0.8?
    find: cut_upper
    alpha: 0.8
    hint: Each input's upper end moves in a straight line, from its highest value at α = 0 to its peak at α = 1.
    answer: >-
      The seal's upper end is 0.2 − 0.8 × 0.1 = 0.12 /yr, and the PFD's is 0.04 − 0.8 × 0.03 = 0.016. Their product is
      0.12 /yr × 0.016 = 1.92×10⁻³ /yr.
  narrower:
    ask: >-
      Better test records could narrow the PFD's range. Keep its peak at 0.01, so that the frequency stays 1×10⁻³ /yr,
      and narrow it until even the cut at α = 0 stays at or below the tolerable 4×10⁻³ /yr.
    goal: {cut_upper: at most 4e-3, frequency: 1e-3}
    alpha: 0
    using: [layers > isolation > pfd]
    solution:
      layers > isolation > pfd: 0.005..0.01..0.02
    hint: Only the last of the PFD's three numbers matters here. Type over it.
    answer: >-
      The worst case is the product of the highest values, and 0.2 /yr × 0.02 = 4×10⁻³ /yr. So 0.005..0.01..0.02 is
      narrow enough. The [point value](point-value) has not moved, so conventional LOPA would not see the gain.
