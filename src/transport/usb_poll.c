#include "transport/usb_poll.h"

#ifdef __linux__

#include <poll.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <unistd.h>

static bool watch(const dw_usb_poll *set, int fd, int events)
{
    struct epoll_event wanted = {.events = (events & POLLIN ? EPOLLIN : 0U) |
                                           (events & POLLOUT ? EPOLLOUT : 0U)};

    return epoll_ctl(set->fd, EPOLL_CTL_ADD, fd, &wanted) == 0;
}

void dw_usb_poll_open(dw_usb_poll *set, libusb_context *usb)
{
    const struct libusb_pollfd **list = libusb_get_pollfds(usb);

    set->fd = epoll_create1(EPOLL_CLOEXEC);
    set->flag_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);

    bool whole = list && watch(set, set->flag_fd, POLLIN);
    for (size_t i = 0; whole && list[i]; i++)
        whole = watch(set, list[i]->fd, list[i]->events);
    libusb_free_pollfds(list);
    if (!whole)
        dw_usb_poll_close(set);
}

void dw_usb_poll_flag(dw_usb_poll *set, bool readable)
{
    eventfd_t count;

    if (set->fd < 0 || readable == set->flagged)
        return;
    if ((readable ? eventfd_write(set->flag_fd, 1) : eventfd_read(set->flag_fd, &count)) == 0)
        set->flagged = readable;
}

void dw_usb_poll_close(dw_usb_poll *set)
{
    if (set->fd >= 0)
        close(set->fd);
    if (set->flag_fd >= 0)
        close(set->flag_fd);
    *set = DW_USB_NO_POLL;
}

#else

void dw_usb_poll_open(dw_usb_poll *set, libusb_context *usb)
{
    (void)usb;
    *set = DW_USB_NO_POLL;
}

void dw_usb_poll_flag(dw_usb_poll *set, bool readable)
{
    set->flagged = readable;
}

void dw_usb_poll_close(dw_usb_poll *set)
{
    *set = DW_USB_NO_POLL;
}

#endif
