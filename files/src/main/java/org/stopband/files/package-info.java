/** Text files and tables as people save them. */
@NullMarked
package org.stopband.files;

import org.jspecify.annotations.NullMarked;
