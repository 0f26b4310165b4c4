format: 1
figures:
  A1:
    caption: The membrane relaxes to $V_\infty$.
    alt: 'A curve that rises: quickly, then "slowly".'
claims:
  rest: {what: Resting potential, where: p. 1, printed: -50.0, unit: mV}
  tau: {what: Time constant, where: p. 2, printed: 12, unit: ms}
  cells: {what: Cells recorded, where: p. 3, printed: 7, no_data: Never published.}
