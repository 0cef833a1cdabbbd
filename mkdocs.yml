site_name: graphkit
exclude_docs: "*.py"
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            extensions: [docs/fence_examples.py]
            inherited_members: true
            show_root_heading: true
            show_source: false
nav:
  - index.md
  - tutorial.md
  - algorithms.md
  - structure.md
  - reshaping.md
  - mazes.md
  - routing.md
  - flows.md
  - matching.md
  - social.md
  - enumeration.md
  - tries.md
  - trees.md
  - backends.md
  - hashlist.md
  - formats.md
  - tables.md
  - drawing.md
  - interop.md
  - from-networkx.md
  - networkx-backend.md
  - scaling.md
  - command-line.md
  - contests.md
  - performance.md
  - limits.md
  - reference.md
  - contributing.md
