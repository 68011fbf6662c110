/**
 * Error Prone checks for transaction bodies. The classes are public only so that Error Prone can
 * load them: put this artifact on the annotation processor path.
 */
@NullMarked
package dev.entente.check;

import org.jspecify.annotations.NullMarked;
