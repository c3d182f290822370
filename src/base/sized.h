/*
 * Public structs that begin with their own size. The caller may have been compiled against an
 * earlier or a later release, so the library works on a copy, and touches only what both know.
 *
 * To add a member: put it at the end, beyond the padding of the last release, and let zero be its
 * default. The list below does not change.
 */
#ifndef DW_BASE_SIZED_H
#define DW_BASE_SIZED_H

#include <dispwire/dispwire.h>
#include <dispwire/font.h>
#include <dispwire/glcm21.h>
#include <dispwire/ilcd.h>
#include <dispwire/ogus.h>
#include <dispwire/ogus_project.h>
#include <dispwire/probe.h>
#include <dispwire/segcx.h>
#include <dispwire/sim.h>
#include <dispwire/upload.h>

/* The size that `type` had when `member` was its last. */
#define DW_SIZE_THROUGH(type, member)                                                              \
    ((offsetof(type, member) + sizeof(((type *)0)[0].member) + _Alignof(size_t) - 1) /             \
     _Alignof(size_t) * _Alignof(size_t))

/* clang-format off */
#define DW_ENDED_WITH(type, member) type: DW_SIZE_THROUGH(type, member) /* NOLINT(bugprone-*) */

/* The least size that is accepted: each struct's last member in its first release. */
#define DW_FIRST_SIZE(pointer) /* NOLINTNEXTLINE(bugprone-sizeof-expression) */                    \
    _Generic(*(pointer),                                                                           \
        DW_ENDED_WITH(dispwire_font_options, height),                                              \
        DW_ENDED_WITH(dispwire_glcm21_calibration, d),                                             \
        DW_ENDED_WITH(dispwire_glcm21_module_info, firmware),                                      \
        DW_ENDED_WITH(dispwire_glcm21_object_touch, y),                                            \
        DW_ENDED_WITH(dispwire_glcm21_touch, status),                                              \
        DW_ENDED_WITH(dispwire_ilcd_touch, y),                                                     \
        DW_ENDED_WITH(dispwire_image, pixels),                                                     \
        DW_ENDED_WITH(dispwire_ogus_canvas, picture_count),                                        \
        DW_ENDED_WITH(dispwire_ogus_project_options, prefix),                                      \
        DW_ENDED_WITH(dispwire_ogus_touch, y),                                                     \
        DW_ENDED_WITH(dispwire_open_options, trace_context), /* 1.0 took it without share_line */  \
        DW_ENDED_WITH(dispwire_probe_options, context),                                            \
        DW_ENDED_WITH(dispwire_segcx_calibration, cy),                                             \
        DW_ENDED_WITH(dispwire_segcx_touch, pressure),                                             \
        DW_ENDED_WITH(dispwire_segcx_ui_message, pressure),                                        \
        DW_ENDED_WITH(dispwire_sim_item, data_size),                                               \
        DW_ENDED_WITH(dispwire_transfer, staging_words),                                           \
        DW_ENDED_WITH(dispwire_transport, close))
/* clang-format on */

/* Whether the caller's struct is not null, and has a size that some release had. */
#define dw_sized_ok(theirs) ((theirs) != NULL && (theirs)->size >= DW_FIRST_SIZE(theirs))

/* Copies the caller's struct to `ours`. False, with `ours` untouched, unless dw_sized_ok(). */
#define dw_sized_read(ours, theirs)                                                                \
    (dw_sized_ok(theirs) && (dw_sized_copy_in((ours), sizeof *(ours), (theirs)), true))

/* Fills the caller's struct, which has passed dw_sized_ok(), from `ours`. */
#define dw_sized_write(theirs, ours) dw_sized_copy_out((theirs), (ours), sizeof *(theirs))

/* Members that the caller lacks become zero, and the copy's size member becomes `our_size`. */
void dw_sized_copy_in(void *ours, size_t our_size, const void *theirs);
/* The caller's size member stays, and so do members that this release does not know. */
void dw_sized_copy_out(void *theirs, const void *ours, size_t our_size);

#endif
