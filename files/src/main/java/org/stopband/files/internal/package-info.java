/** Decoding, parsing and writing of files. Not part of the public API. */
@NullMarked
package org.stopband.files.internal;

import org.jspecify.annotations.NullMarked;
