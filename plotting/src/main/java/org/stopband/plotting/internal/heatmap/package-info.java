/** Heat maps and their colour bars. */
@NullMarked
package org.stopband.plotting.internal.heatmap;

import org.jspecify.annotations.NullMarked;
