/** Tables as named columns, and their reading from and writing to text. */
@NullMarked
package org.stopband.files.internal.table;

import org.jspecify.annotations.NullMarked;
