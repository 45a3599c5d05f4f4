"""Writes the tests' HDF5 files with h5py, and MAT files with SciPy. Run it in resources/hdf5."""

import struct
import zlib

import h5py
import numpy as np
import scipy.io
import scipy.sparse

MATRIX = np.array([[1, 2], [3, 4], [5, 0]])
OPERATOR = np.array([[1, 2 - 0.5j], [-3j, 0]])
GRID = np.arange(35.0).reshape(7, 5)
F, S = np.array([1.0, 10, 100, 1000]), np.array([8, 4, 2, 1.0])
NOISE = np.random.default_rng(1).integers(0, 256, 32, "u1")


def dataset(group, name, data, **attributes):
    made = group.create_dataset(name, data=data)
    made.attrs.update(attributes)
    return made


def created(group, name, data, change):
    """For what only h5py's low level offers."""
    properties = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
    change(properties)
    space = h5py.h5s.create_simple(data.shape)
    h5py.h5d.create(group.id, name.encode(), h5py.h5t.py_create(data.dtype), space, properties)
    group[name][...] = data


with h5py.File("types.h5", "w", libver="latest") as f:
    for order in "<>":
        for name in "i1 i2 i4 i8 u1 u2 u4 u8 f2 f4 f8 c8 c16".split():
            f[order + name] = MATRIX.astype(order + name)
    f["stacked"] = MATRIX[:, None, :]
    f["flags"] = [True, False]
    f["scalar"] = 2.5
    f["signed"] = np.array([-(2**63), -1, 2**53])
    f["unsigned"] = np.array([2**64 - 2048], "u8")
    f["rounded"] = np.array([2**53 + 1])
    f["H"] = OPERATOR
    f["type"] = np.dtype("c16")
    f.create_dataset("named", data=OPERATOR, dtype=f["type"])
    fields = [("t", "<f4"), ("note", "S3"), ("Ω", ">i2"), ("z", "c8"), ("pair", "f8", 2)]
    rows = [(0.5, "a", -7, 2, (1, 2)), (1.5, "bcd", 300, 3, (3, 4))]
    f["records"] = np.array(rows, np.dtype(fields, align=True))
    f["text"] = "words"
    f["long"] = np.ones(2, np.longdouble)
    f["cube"] = np.zeros((2, 2, 2))
    f["none"] = h5py.Empty("f8")
    f["gap"] = [1, np.nan]

for version in "earliest", "latest":
    with h5py.File(version + ".h5", "w", libver=version) as f:

        def chunked(name, chunks=(3, 2), **options):
            return f.create_dataset(name, data=GRID, chunks=chunks, **options)

        f["run/contiguous"] = GRID
        created(f, "compact", GRID, lambda p: p.set_layout(h5py.h5d.COMPACT))
        created(f, "implicit", GRID, lambda p: (p.set_chunk((3, 2)), p.set_alloc_time(1)))
        chunked("gzip", compression="gzip", shuffle=True, fletcher32=True, dtype=">f8")
        # netCDF takes the checksum first.
        steps = lambda p: (p.set_chunk((4, 5)), p.set_fletcher32(), p.set_shuffle(), p.set_deflate(4))
        created(f, "checked-first", GRID, steps)
        chunked("lzf", (7, 5), compression="lzf")
        chunked("roomy", maxshape=(20, 11))
        chunked("rows", maxshape=(None, 9), compression="gzip")
        chunked("columns", maxshape=(8, None))
        chunked("both", maxshape=(None, None), compression="gzip")
        chunked("scaled", scaleoffset=2)
        f.create_dataset("checked", data=[1.5, 8], fletcher32=True)
        # lzf is skipped for the chunk that it cannot shorten.
        mixed = np.concatenate([NOISE, np.zeros(32, "u1")])
        f.create_dataset("skipped", data=mixed, chunks=(32,), compression="lzf")
        f["unpacked"] = mixed
        f.create_dataset("blank", (3,), "f8", fillvalue=7)
        gaps = f.create_dataset("gaps", (400,), "i8", chunks=(1,), maxshape=(None,), fillvalue=-1)
        gaps[2], gaps[399] = 5, 6
        f["run/near"] = h5py.SoftLink("contiguous")
        f["Ω"] = f["run"]
        f["far"] = h5py.SoftLink("/Ω/near")
        f["run/up"] = f["/"]
        f["circle"] = h5py.SoftLink("/circle")
        f["dangling"] = h5py.SoftLink("/nowhere")

if h5py.version.hdf5_version_tuple >= (2,):
    with h5py.File("version2.h5", "w", libver="latest") as f:
        for name, limits in ("rows", (None, 9)), ("both", (None, None)):
            f.create_dataset(name, data=GRID, chunks=(3, 2), maxshape=limits, compression="gzip")
        f["H"] = OPERATOR
        fields = [("note", h5py.string_dtype()), ("pair", "i2", 2), ("on", "?"), ("f", "f4")]
        rows = np.array([("a", (1, 2), True, 0.5), ("b", (3, 4), False, 1.5)], fields)
        dataset(f, "records", rows, units=["", "", "", "kHz"])

with h5py.File("pages.h5", "w", libver="latest") as f:
    for name, count, limit in ("fixed", 2500, 2500), ("extensible", 140000, None):
        made = f.create_dataset(name, (count,), "i1", chunks=(1,), maxshape=(limit,), fillvalue=-1)
        made[2], made[count - 1] = 5, 6

with h5py.File("elsewhere.h5", "w", libver="latest") as f:
    f["own"] = MATRIX
    f["link"] = h5py.ExternalLink("types.h5", "/H")
    f["indirect"] = h5py.SoftLink("/link/x")
    f.create_dataset("external", (2,), "u1", external=[("types.h5", 0, 2)])
    layout = h5py.VirtualLayout((3, 2), "f8")
    layout[...] = h5py.VirtualSource("types.h5", "<f8", (3, 2))
    f.create_virtual_dataset("virtual", layout)
    f.create_dataset("vast", (2**40,), "f8", chunks=(1024,))
    f.create_dataset("large", (10**8,), "f8", chunks=(1024,))
    wide = f.create_dataset("wide", (2,), "f8", chunks=(2**28,), maxshape=(None,), compression=1)
    wide.id.write_direct_chunk((0,), zlib.compress(bytes(16)))
    bomb = f.create_dataset("bomb", (2,), "f8", chunks=(2,), compression="gzip")
    bomb.id.write_direct_chunk((0,), zlib.compress(bytes(10**6)))

with h5py.File("single.h5", "w", userblock_size=16384, libver="latest") as f:
    f["deep/down/H"] = OPERATOR
    f["alias"] = h5py.SoftLink("/deep/down/H")
    f["deep/loop"] = f["deep"]
with open("single.h5", "r+b") as out:
    out.write(b"1,2\n3,4\n")

with h5py.File("lab.h5", "w", track_order=True) as f:
    dataset(f, "run/f", F, units="kHz")
    dataset(f, "run/psd", S[:, None], unit=np.bytes_("V^2/Hz"))
    rows = np.rec.fromarrays([F, S], names="f,S")
    many = f.create_dataset("table", data=rows, track_order=True)
    many.attrs.update({f"setting{k}": k for k in range(12)}, units=["kHz", "µV²/Hz"])
    packing = dict(scale_factor=0.5, add_offset=10.0, _FillValue=np.int16(-99))
    dataset(f, "packed", np.array([2, -4], "i2"), **packing)
    dataset(f, "missing", np.array([2, -99], "i2"), **packing)
    f.create_dataset("unwritten", (2,), "f4", fillvalue=9.969209968386869e36)
    bare = f.create_dataset("dimension", (2,), ">f4")
    bare.make_scale("This is a netCDF dimension but not a netCDF variable.         2")
    f["packed"].dims[0].attach_scale(bare)
    f["octave/value"] = MATRIX.T
    f["octave"].attrs["OCTAVE_NEW_FORMAT"] = np.uint8(1)


def pairs(values):
    return np.rec.fromarrays([values.real, values.imag], names="real,imag")


def variable(group, name, value, kind="double", **attributes):
    """As MATLAB lays it out: with reversed axes, and its class as an attribute."""
    return dataset(group, name, np.transpose(value), MATLAB_class=np.bytes_(kind), **attributes)


def sparse(group, name, value, kind="double"):
    matrix, made = scipy.sparse.csc_matrix(value), group.create_group(name)
    made.attrs.update(MATLAB_class=np.bytes_(kind), MATLAB_sparse=np.uint64(value.shape[0]))
    made["jc"] = matrix.indptr.astype("u8")
    if matrix.nnz:
        made["ir"] = matrix.indices.astype("u8")
        made["data"] = pairs(matrix.data) if np.iscomplexobj(value) else matrix.data


with h5py.File("version73.mat", "w", userblock_size=512) as f:
    variable(f, "matrix", MATRIX.astype(float))
    variable(f, "H", pairs(OPERATOR))
    variable(f, "flags", np.array([[1, 0]], "u1"), "logical")
    variable(f, "empty", np.array([0, 3], "u8"), MATLAB_empty=np.uint8(1))
    variable(f, "object", np.ones((6, 1), "u4"), "table", MATLAB_object_decode=3)
    sparse(f, "sparse", OPERATOR)
    sparse(f, "tall", MATRIX.astype(float))
    sparse(f, "zeros", np.zeros((3, 2)))
    variable(f, "run/pulse/ux", [[1.0, 2, 3]])
    variable(f, "run/note", np.array([[104, 105]], "u2"), "char")
    for name in "run", "run/pulse":
        f[name].attrs["MATLAB_class"] = np.bytes_("struct")
    references = np.array([[variable(f, "#refs#/a", [[1.0]]).ref] * 2], h5py.ref_dtype)
    variable(f, "cells", references, "cell")
    f["structs/x"] = references
with open("version73.mat", "r+b") as out:
    out.write(b"MATLAB 7.3 MAT-file".ljust(116) + bytes(8) + b"\0\2IM")

# Octave's spalloc: room for 10 entries in the flags, and only those in use after them.
fields = {"unit": "𝜔", "mask": scipy.sparse.eye(2, dtype=bool), "u": [1.0, 2, 3]}
roomy = scipy.sparse.csc_matrix(OPERATOR)
scipy.io.savemat("../arrays/roomy.mat", {"H": roomy, "p": {**fields, "H": roomy}})
with open("../arrays/roomy.mat", "r+b") as out:
    flags = struct.pack("<IIII", 6, 8, 0x805, 3)
    content = out.read()
    assert content.count(flags) == 2
    out.seek(0)
    out.write(content.replace(flags, struct.pack("<IIII", 6, 8, 0x805, 10)))
