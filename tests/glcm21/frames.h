/* Frames that several tests use, for the factory's address. */
#ifndef TESTS_GLCM21_FRAMES_H
#define TESTS_GLCM21_FRAMES_H

#define ACK "10 06 00 16"
#define NAK "10 15 25"
#define GET_INFO "10 01 02 13"
#define GET_TOUCH "10 01 1A 2B"
#define TOUCH_AT_300_6 "10 06 09 01 2C 00 06 00 00 00 00 02 54"
/* The manual's example, with its length corrected. */
#define HELLO "10 0B 11 00 00 00 00 01 48 65 6C 6C 6F 21"

#endif
