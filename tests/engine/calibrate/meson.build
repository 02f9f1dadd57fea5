test('search', executable('test-search', 'search.c', dependencies: support_dep), timeout: 120)
