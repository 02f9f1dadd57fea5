format: 1
chip: nt50358
part: NT50358
like: ocp2131
sources: [Android vendors' kernels]
