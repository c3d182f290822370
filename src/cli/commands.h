/* The subcommands. A new one is a file, a line here, a row in main.c and a part of dispwire.1.in.
 */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "cli.h"

extern const cli_command cli_list;
extern const cli_command cli_info;
extern const cli_command cli_demo;
extern const cli_command cli_draw;
extern const cli_command cli_show;
extern const cli_command cli_play;
extern const cli_command cli_events;
extern const cli_command cli_upload;
extern const cli_command cli_download;
extern const cli_command cli_call;
extern const cli_command cli_decode;
extern const cli_command cli_probe;
extern const cli_command cli_font;
extern const cli_command cli_sim;
extern const cli_command cli_ogus_canvas;
extern const cli_command cli_ogus_dump;
extern const cli_command cli_ogus_build;
extern const cli_command cli_ogus_check;
extern const cli_command cli_ogus_records;

#endif
