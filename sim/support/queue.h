/* queue.h: passes a ring of buffers from one thread to another, and back after use. A waiting
 * thread is woken when a quarter of the slots are ready for it, or on closing. */
#pragma once
#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>

struct queue {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    uint64_t filled, drained;
    unsigned slots;
    bool closed;
};

void queue_init(struct queue *queue, unsigned slots);
void queue_destroy(struct queue *queue);

/* Waits for a slot to fill. -1 once the queue is closed. */
int queue_next_empty(struct queue *queue);
void queue_filled(struct queue *queue);

/* Waits for a slot to use. -1 once the queue is closed and empty. */
int queue_next_full(struct queue *queue);
void queue_drained(struct queue *queue);

/* Either side may call it. */
void queue_close(struct queue *queue);
