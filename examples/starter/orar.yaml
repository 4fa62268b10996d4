# Settings for "orar solve". Each has the name of its flag; flags and ORAR_* variables overrule this file.
#
# time: 30s
# seed: 1
# workers: 2
# method: auto
# output: out
