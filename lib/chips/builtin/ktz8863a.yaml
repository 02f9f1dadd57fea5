format: 1
chip: ktz8863a
part: KTZ8863A
like: ktz8866
sources: [Xiaomi's kernel]
