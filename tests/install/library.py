"""The shared library and its header, as a caller sees them."""
import os
import re
import tempfile
import unittest
from pathlib import Path

from support import PROGRAM, SOURCE, main, output

LIBRARY = Path(os.environ["LIBRARY"])
HEADER = SOURCE / "lib/include/pmicctl.h"
CALLER = """
#include <pmicctl.h>
#include <pmicctl.h>
#include <stdio.h>

int main(void)
{
    printf("pmicctl %s\\n", pmicctl_version());
    return 0;
}
"""


def declared():
    code = re.sub(r"/\*.*?\*/|^typedef .*?;", "", HEADER.read_text(), flags=re.S | re.M)
    return set(re.findall(r"\b(pmicctl_\w+)\(", code))


class Library(unittest.TestCase):
    def test_exports_exactly_the_functions_of_the_header(self):
        lines = output("nm", "--dynamic", "--defined-only", LIBRARY).splitlines()
        self.assertEqual({line.split()[-1] for line in lines}, declared())

    def test_the_debian_symbols_file_lists_the_same(self):
        listed = (SOURCE / "debian/libpmicctl0.symbols").read_text()
        self.assertEqual(set(re.findall(r"^ (\w+)@", listed, re.M)), declared())

    def test_has_a_soname(self):
        self.assertRegex(output("objdump", "-p", LIBRARY), r"SONAME +libpmicctl\.so\.0\n")

    def assert_callable(self, compiler, standard, file_name):
        with tempfile.TemporaryDirectory() as folder:
            source, caller = Path(folder, file_name), Path(folder, "caller")
            source.write_text(CALLER)
            output(*os.environ[compiler].split(), f"-std={standard}", "-pedantic", "-Wall", "-Wextra",
                   "-Werror", f"-I{HEADER.parent}", source, LIBRARY, f"-Wl,-rpath,{LIBRARY.parent}",
                   "-o", caller)
            self.assertEqual(output(caller), output(PROGRAM, "--version"))

    def test_can_be_called_from_c99(self):
        self.assert_callable("CC", "c99", "caller.c")

    def test_can_be_called_from_cxx(self):
        self.assert_callable("CXX", "c++11", "caller.cc")


main()
