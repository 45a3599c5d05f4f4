/**
 * HDF5 files, and MATLAB's version 7.3 within them. jHDF parses the messages, trees and heaps. Its
 * datasets are not used, because they ignore fill values, filter masks and checksums, unpack
 * without a limit, and keep the file mapped.
 */
@NullMarked
package org.stopband.files.internal.hdf5;

import org.jspecify.annotations.NullMarked;
