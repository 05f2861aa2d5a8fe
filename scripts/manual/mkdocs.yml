# scripts/build-site adds the menu, from the README's table of the manual.
site_name: Kerare
docs_dir: pages
use_directory_urls: false  # so that it can be read with no server
theme:
  name: material
  custom_dir: theme
  font: false  # they would come from another host
  icon:
    logo: material/camera-iris
  palette:
    primary: black
    accent: deep orange
  features: [navigation.top, search.highlight]
extra:
  generator: false
extra_css: [manual.css]
plugins:
  - search:
      separator: '[\s\-.:,()]+'
markdown_extensions:
  - attr_list
  - md_in_html
  - tables
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true
      # The same anchors as on GitHub.
      slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}
