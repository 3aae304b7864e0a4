# The parameters of smooth.py.
width: { type: real, low: 1e-3, high: 10, log: true }
neighbours: { type: integer, low: 1, high: 100, log: true }
kernel: { type: choice, values: [gauss, cauchy, box] }
median: { type: boolean }
