"""`portero users import`, as timed while seeding."""

from ..bench import Bench
from ..report import Report, number


def measure(bench: Bench, report: Report) -> None:
    rows = []
    for engine in bench.engines:
        imports, present = bench.site(engine, bench.large).imports, 0
        for one in imports:
            rows.append([engine, f"{one.rows:,}", f"{present:,}", number(one.seconds), number(one.peak_mb)])
            present += one.rows
        name = f"import of {imports[0].rows:,} users, {engine}"
        report.target(name, [imports[0].seconds], "under", 30, " s")
        report.target(f"{name}: peak memory", [imports[0].peak_mb], "under", 300, " MB")
    about = "`portero users import` of a CSV file with roles and password hashes. One run, on any core."
    report.section("Import", about, ["Database", "Rows", "Imported before", "Seconds", "Peak MB"], rows)
