// Package project has the tests of the module as a whole: its promised names, the
// direction of its imports, and the audit of its assembly.
package project
