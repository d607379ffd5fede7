"""A temporary PostGIS server for the tests, on the loopback address."""

import os
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest
from qgis.core import QgsProviderRegistry

PASSWORD = "s3cret-word"
_SET_UP = (
    "CREATE SCHEMA postgis; CREATE EXTENSION postgis SCHEMA postgis;"
    "ALTER DATABASE postgres SET search_path = public, postgis"
)


class Server:
    """A running server, reached through QGIS's own connection."""

    def __init__(self, port):
        self.connection = f"dbname='postgres' host=127.0.0.1 port={port} user='tester' password='{PASSWORD}'"

    def sql(self, statement):
        metadata = QgsProviderRegistry.instance().providerMetadata("postgres")
        return metadata.createConnection(self.connection, {}).executeSql(statement)

    def table(self, name):
        """The QGIS data source URI of a table in the public schema."""
        return f'{self.connection} table="public"."{name}" (geom)'

    def relations(self):
        """Tables, views, indexes and sequences, other than PostGIS's own."""
        rows = self.sql(
            "SELECT relname::text FROM pg_class WHERE relnamespace = 'public'::regnamespace ORDER BY 1"
        )
        return [name for (name,) in rows]

    def empty(self):
        """Drops everything in the public schema."""
        self.sql("DROP SCHEMA public CASCADE; CREATE SCHEMA public")


@contextmanager
def server():
    """Starts a server in a temporary folder, and removes both afterwards.

    Skips the test without PostgreSQL.
    """
    programs = sorted(Path("/usr/lib/postgresql").glob("*/bin"))
    if not programs:
        pytest.skip("Debian's PostgreSQL is not installed: make system")
    folder, user = Path(tempfile.mkdtemp(prefix="canevas-postgis-")), None
    if os.getuid() == 0:  # PostgreSQL refuses to run as root
        user = "postgres"
        shutil.chown(folder, user)

    def call(program, *arguments):
        command = [programs[-1] / program, "-D", folder / "data", *arguments]
        subprocess.run(command, check=True, user=user, cwd=folder, stdout=subprocess.DEVNULL)

    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    call("initdb", "--username=tester", "--auth=trust", "--no-sync", "--encoding=UTF8", "--no-locale")
    options = f"-h 127.0.0.1 -p {port} -k {folder} -F -c dynamic_shared_memory_type=mmap"
    call("pg_ctl", "-w", "-l", folder / "log", "-o", options, "start")
    try:
        # Not through QGIS, which remembers that a database had no PostGIS.
        psql = [programs[-1] / "psql", "-q", "-h", folder, "-p", str(port), "-U", "tester", "postgres"]
        subprocess.run([*psql, "-c", _SET_UP], check=True)
        yield Server(port)
    finally:
        call("pg_ctl", "-m", "immediate", "stop")
        shutil.rmtree(folder)
