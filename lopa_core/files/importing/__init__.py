"""Other people's files as studies: worksheets and Open-PHA. `files.loading` is the way in.

A worksheet goes from bytes to a `Sheet` (delimited, tabular) and to a `Table` (table). Its columns get
roles (headers, scales, detection) and are grouped (groups). Its rows become drafts (rows, entries), as an
Open-PHA file does (open_pha). The drafts are audited (audit) and assembled into a study (assembly).
"""
