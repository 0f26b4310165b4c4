format: jb-book
root: book/intro
chapters:
  - file: notebooks/tiny
  - file: notebooks/plain
  - file: book/scoreboard
  - file: book/bibliography
