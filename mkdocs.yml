# The manual as a site: `pip install ".[docs]"`, then `mkdocs serve` or `mkdocs build`.
site_name: tunnelgas
site_description: The gases of wind tunnels and entry flows
strict: true
use_directory_urls: false
hooks: [tools/site_links.py]
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [src, adapters]
          options:
            docstring_style: numpy
            docstring_options: { warn_unknown_params: false, warn_missing_types: false }
            filters: ["!^_"]
            heading_level: 3
            show_root_toc_entry: false
            show_source: false
            show_bases: false
            separate_signature: true
            merge_init_into_class: true

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: mkdocs
  navigation_depth: 3
  highlightjs: false # which would be fetched from another site

markdown_extensions:
  - toc:
      permalink: "#"

nav:
  - Home: index.md
  - Start: getting-started.md
  - Tutorials:
      - CF4 in a Cantera script: tutorials/cf4-in-cantera.md
      - From a flight point to a tunnel: tutorials/flight-to-tunnel.md
      - Reducing a run log: tutorials/reducing-a-log.md
      - A real gas in your own solver: tutorials/your-own-solver.md
  - Gases:
      - Choosing a model: gases.md
      - Transport: transport.md
      - Each gas:
          - CF4: gases/cf4.md
          - C2F6: gases/c2f6.md
          - Freon-12: gases/r12.md
          - Air: gases/air.md
          - CO2: gases/co2.md
          - The reacting gases: gases/reacting.md
          - The inert gases: gases/inert.md
  - Other codes:
      - Cantera: cantera.md
      - CoolProp: coolprop.md
      - CFD codes: cfd.md
  - Testing:
      - Facilities: facilities.md
      - Similarity: similarity.md
      - Run times: run-times.md
      - Nozzles: nozzles.md
      - Run logs: run-logs.md
      - The command: command.md
      - The browser: browser.md
  - Flows:
      - Waves and heating: flow.md
      - Finite rates: finite-rates.md
      - Blunt bodies: blunt-bodies.md
  - Reference:
      - Validation: validation.md
      - Performance: performance.md
      - The public API: api.md
      - Adding a gas: adding-a-gas.md
      - Architecture: architecture.md
