/** Tells the format of a data file from its content, and hands it to that format's reader. */
@NullMarked
package org.stopband.files.internal.detect;

import org.jspecify.annotations.NullMarked;
