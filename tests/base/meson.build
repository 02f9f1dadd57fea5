test('base', executable('test-base', 'names.c', dependencies: support_dep))
