format: 1
chip: jd9930
part: JD9930
like: fp9931
sources: [Linux]
