/** Safe reading and writing: text in any encoding within the heap, and files replaced whole. */
@NullMarked
package org.stopband.files.internal;

import org.jspecify.annotations.NullMarked;
