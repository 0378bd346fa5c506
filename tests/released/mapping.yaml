encoding: utf-8
decimal: ','
header_row: 2
columns:
  Ref: scenario
  What: cause
  Start: frequency
  IPL: layer
  Credit: rrf
  Limit: tolerable
sheets:
  worksheet:
    use: true
    header_row: 2
    columns:
      G: ignore
