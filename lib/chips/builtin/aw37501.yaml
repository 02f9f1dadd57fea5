format: 1
chip: aw37501
part: AW37501
like: aw37503
sources: [Awinic's driver]
