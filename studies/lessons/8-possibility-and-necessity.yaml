format: 1
title: Possibility, necessity and the price of confidence
summary: Say how sure a verdict is, and what it takes to be surer, on the heater.
minutes: 15
text: |
  This is the fuel-gas fire of a published study of a heater. Its [point value](point-value), 3×10⁻⁶ /yr, meets the
  tolerable 1×10⁻⁵ /yr. But its curve reaches up to 3×10⁻⁵ /yr. Is it tolerable?

  [Possibility](possibility) is the hopeful answer: the curve's greatest height on the tolerable side,
  here 1. [Necessity](necessity) is the cautious one: 1 minus its greatest height on the intolerable side,
  here 1 − 0.62 = 0.38.

  The company chooses the necessity that it wants, its [confidence, λ](confidence). To reach it, the upper end of the
  cut at α = 1 − λ must be tolerable. That end divided by the tolerable frequency is the
  [exact minimum RRF](mrrf-exact). The [published one](mrrf) takes the curve's edge as straight, and here asks for
  more. A higher λ looks further into the tail, so confidence has a price.

study: heater
scenario: S3
inputs:
  - confidence
  - layers > alarm > pfd
  - layers > FZAL-125 > pfd
show: [fuzzy-verdict, membership, price]

tasks:
  price:
    ask: With the layers as they were at first, what is the exact minimum RRF for full confidence, λ = 1?
    find: mrrf_exact
    given: {confidence: 1}
    hint: At λ = 1 the cut is at α = 0, where every input is at its worst.
    answer: >-
      The worst case is 0.01 /yr × 1 × 0.01 × 0.3 = 3×10⁻⁵ /yr, so the RRF is 3×10⁻⁵ / 1×10⁻⁵ = 3. At λ = 0.5 it is
      only 1.3.
  surer:
    ask: Raise λ to 0.9. Then improve the trip alone until necessity reaches it.
    goal: {confidence: at least 0.9, decision: maintain}
    using: [confidence, layers > FZAL-125 > pfd]
    solution:
      confidence: 0.9
      layers > FZAL-125 > pfd: SIL 3
    hint: Drag the trip's slider to the left, or type a higher SIL.
    answer: >-
      At λ = 0.9 the exact minimum RRF is just over 2.6. A SIL 3 trip, as the study's experts chose, gives
      10 times the risk reduction. Even the worst case is then 3×10⁻⁶ /yr, so necessity is 1.
