site_name: LOPA
strict: true
hooks: [tools/site_menu.py]
validation: {omitted_files: warn, anchors: warn, unrecognized_links: warn}
extra_css: [site.css]

# The site must open from a disk, with no internet.
use_directory_urls: false
plugins: [] # the search needs a web server
theme:
  name: readthedocs
  highlightjs: false # it would be fetched
