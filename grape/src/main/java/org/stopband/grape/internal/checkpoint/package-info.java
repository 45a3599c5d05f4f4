/** The state of a run, and its file. Not offered as API. */
@NullMarked
package org.stopband.grape.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
