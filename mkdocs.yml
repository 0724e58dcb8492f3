site_name: Combined Loading Handbook
site_description: Strength of materials, with every formula, example and figure recomputed.
site_url: !ENV [SITE_URL, ""]

nav:
  - Home: index.md
  - Theory:
      - theory/stress.md
      - theory/hookes-law.md
      - theory/limit-states.md
      - theory/strength-theories.md
  - Examples:
      - All examples: examples/index.md
      - Stress states and strength theories:
          - examples/uniaxial-yield-check.md
          - examples/equally-critical-states.md
          - examples/torsion-bar.md
          - examples/added-hydrostatic-stress.md
          - examples/pure-distortion.md
          - examples/cast-iron-element.md
  - Reference:
      - reference/conventions.md
      - reference/formulas.md
      - reference/python.md
      - reference/errata.md
      - reference/citing.md
  - Contributing:
      - contributing/writing-an-example.md
      - contributing/writing-theory.md
      - contributing/building.md

exclude_docs: "*.pin.json"

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: ignore # the handbook plugin checks them, those that blocks make too

theme:
  name: material
  font: false # it would come from another host
  favicon: assets/logo.svg
  logo: assets/logo.svg
  features:
    - content.code.copy
    - navigation.footer
    - navigation.sections
    - navigation.tabs
    - search.highlight
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
      primary: custom
      accent: custom
      toggle: { icon: material/weather-night, name: Switch to the dark theme }
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
      primary: custom
      accent: custom
      toggle: { icon: material/weather-sunny, name: Switch to the light theme }

extra:
  generator: false

extra_css:
  - assets/theme.css
  - assets/sheets.css

# The handbook plugin adds the extensions that sheets need.
markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - smarty
  - toc: { permalink: true, toc_depth: 2 }

plugins:
  - search
  - markdown-exec: { languages: [python], ansi: "off" }
  - mkdocs-jupyter:
      include: ["notebooks/*.py"]
      execute: true
      allow_errors: false
      cache: false # it would not notice a change in the package
  - handbook
