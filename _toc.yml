format: jb-book
root: book/intro
parts:
  - caption: Chapters
    chapters:
      - file: notebooks/primer
      - file: notebooks/on_off_firing
      - file: notebooks/mesv_bursting
      - file: notebooks/drg_mixed_modes
      - file: notebooks/reduced_burster
      - file: notebooks/parkinsonian_thalamus
      - file: book/mechanisms
      - file: notebooks/your_own
  - caption: Look up
    chapters:
      - file: book/scoreboard
      - file: book/glossary
      - file: book/bibliography
  - caption: Manual
    chapters:
      - file: book/manual/building
      - file: book/manual/models
      - file: book/manual/simulation
      - file: book/manual/continuation
      - file: book/manual/analysis
      - file: book/manual/networks
      - file: book/manual/commands
      - file: book/manual/speed
      - file: book/manual/claims
      - file: book/manual/new_paper
      - file: book/manual/api
