/** The stopband command. Its flags are promised; these classes are not. */
@NullMarked
package org.stopband.cli;

import org.jspecify.annotations.NullMarked;
