"""A hook for MkDocs: the site's menu is the list on the manual's first page, as Help's is."""

from mkdocs.config.defaults import MkDocsConfig

from lopa_dashboard.help import contents


def on_config(config: MkDocsConfig) -> None:
    parts = [{part: [{title: path} for path, title in pages.items()]} for part, pages in contents().items()]
    config.nav = [{"Contents": "index.md"}, *parts]
