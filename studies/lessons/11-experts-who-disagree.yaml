format: 1
title: From three experts to a decision
summary: Three people give three frequencies. Which one do we use, and does it matter?
minutes: 10
text: |
  Nobody has counted how often this hose bursts, so the team asks three experts. The plant and the opinions are made
  up. Operations and maintenance roughly agree. The supplier is far more hopeful, and overlaps with neither.

  There are two ways to make one value of them. The envelope takes in every opinion, so its
  [point value](point-value) is the most cautious expert's, 0.1 /yr. The consensus is a weighted mean that leans to
  those who agree. Its point value is 0.019 /yr, which is more hopeful than two of the three.

  So work out the verdict both ways. Where it is the same, the disagreement does not matter to the decision. Where it
  differs, the arithmetic cannot say who is right. Then get evidence, or protect well enough for the cautious view.

study:
  title: Unloading hose
  criteria:
    spill: {name: Large spill, tolerable: 5e-4}
  layers:
    trip: {name: Shut-off trip, kind: sif, pfd: 0.01}
  scenarios:
    hose:
      name: Spill from the unloading hose
      criterion: spill
      causes:
        burst:
          name: The hose bursts
          frequency:
            experts:
              Operations: 0.01..0.03..0.1
              Maintenance: 0.01..0.1..0.3
              Supplier: 1e-4..1e-3..3e-3
          layers: [trip]

inputs:
  - layers > trip > pfd
show: [opinions, verdict, membership]

tasks:
  cautious:
    ask: By the envelope, and with the trip as it was at first, what is the exact minimum RRF at λ = 0.5?
    find: mrrf_exact
    hint: The envelope's right edge runs from 0.1 to 0.3 /yr. Take the point halfway along it.
    answer: >-
      Halfway is 0.2 /yr, and 0.2 /yr × 0.01 = 0.002 /yr. The RRF is 0.002 / 5×10⁻⁴ = 4.
  choose:
    ask: Switch the pool to the consensus, and the spill comes under the line. What should the team conclude?
    choices:
      accept: It is tolerable, as the consensus allows for all three experts
      ask: The pass rests on the supplier's view, so ask for the evidence or add protection
      drop: The supplier is outvoted, and should be struck from the record
    correct: ask
    hint: What would the verdict be on either of the other two opinions alone?
    answer: >-
      On the opinion of operations alone, or of maintenance alone, the spill does not pass. Only the supplier pulls
      the consensus under the line. The supplier may be right, and test records would show it. Until then, nothing
      about the plant is safer for a change of pool.
  decide:
    ask: No records can be found. Go back to the envelope, and improve the trip until the pool no longer matters.
    goal: {necessity: at least 0.5}
    solution: {layers > trip > pfd: 0.002}
    hint: The trip must be at least 4 times better.
    answer: >-
      With a PFD of 0.002, even the envelope gives 0.2 /yr × 0.002 = 4×10⁻⁴ /yr at λ = 0.5. Both pools now pass, so
      the team can decide without settling who is right.
