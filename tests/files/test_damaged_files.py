from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from hodgetutor.files.reading import load

SAMPLES = {
    "a.csv": b'Title\nfrom;to;flow\n"a b";c;1,5\nc;d;-2\n',
    "b.csv": b",x,y,z\n0,1,2,3.5\n1,2,3,4\n",
    "a.txt": b"# remark\n0 1 2\n2 3\n4\n",
    "b.txt": b"% bip\n1 2 3\n2 2 1\n",
    "c.txt": b"a b {'weight': 2}\nb c {}\n",
    "d.txt": b'"p" "q"\n"1" 5 6\n"2" 6 7\n',
    "e.txt": b"(0, 0) (0, 1) 2\n(0, 1) (1, 1) 3\n",
    "f.txt": b"New York  Troy  1\nTroy      Rome  2\n",
    "g.txt": b"3 2\n1 2\n2 3\n",
    "d.json": b'{"from": {"0": 1, "1": 2}, "to": [2, 3]}',
    "e.json": b'{"vertices": [[0, 0], [1, 0], [1, 1], [0, 1]], "faces": [[0, 1, 2, 3]]}',
    "a.tntp": b"~ from to x ;\n1 2 3 ;\n",
    "a.off": b"OFF\n4 1 0\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n4 0 1 2 3\n",
    "a.obj": b"v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1/1 2/2 -1\n",
    "a.stl": b"solid\nfacet\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendsolid\n",
    "a.ply": b"ply\nformat binary_big_endian 1.0\nelement vertex 2\nproperty char x\nproperty char y\n"
    b"element face 1\nproperty list char char vertex_index\nend_header\n\1\2\3\4\2\0\1",
    "a.json": Path(__file__).with_name("version1.json").read_bytes(),
    "b.json": b'{"nodes": [{"id": 1}, 2], "links": [{"source": 1, "target": 2, "x": [3]}]}',
    "c.json": b'[[0, "a", [1]], [2, 1.5]]',
}
PIECES = [b"", *(bytes([byte]) for byte in b'\n\t ,;"#-.019a[]{}\0\xe9'), b"null", b"[]", b"{}", b"1e999"]


@settings(max_examples=500)
@given(st.sampled_from(list(SAMPLES)), st.randoms(use_true_random=False))
def test_a_damaged_file_reads_or_gets_a_sentence(name, random):
    data = SAMPLES[name]
    for _ in range(random.randint(1, 3)):
        start = random.randint(0, len(data))
        data = data[:start] + random.choice(PIECES) + data[start + random.choice([0, 1, 1, 2, 5]) :]
    try:
        contents = load(data, name)
        for column in contents.signal_names(1):
            assert len(contents.signal(column)) == contents.complex.count(1)
    except ValueError as error:
        assert str(error).endswith("."), "Python's own messages have no full stop"
