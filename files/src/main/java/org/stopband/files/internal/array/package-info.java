/** Arrays in binary files, with a {@code VariableFile} for each format that names several. */
@NullMarked
package org.stopband.files.internal.array;

import org.jspecify.annotations.NullMarked;
