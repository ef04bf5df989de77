"""The public pages: records, downloads, search, browse views, feeds and files for crawlers."""
