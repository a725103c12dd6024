#include "queue.h"

void queue_init(struct queue *queue, unsigned slots)
{
    *queue = (struct queue){.slots = slots};
    pthread_mutex_init(&queue->lock, NULL);
    pthread_cond_init(&queue->changed, NULL);
}

void queue_destroy(struct queue *queue)
{
    pthread_cond_destroy(&queue->changed);
    pthread_mutex_destroy(&queue->lock);
}

int queue_next_empty(struct queue *queue)
{
    pthread_mutex_lock(&queue->lock);
    while (!queue->closed && queue->filled - queue->drained == queue->slots)
        pthread_cond_wait(&queue->changed, &queue->lock);
    const int slot = queue->closed ? -1 : (int)(queue->filled % queue->slots);
    pthread_mutex_unlock(&queue->lock);
    return slot;
}

int queue_next_full(struct queue *queue)
{
    pthread_mutex_lock(&queue->lock);
    while (!queue->closed && queue->filled == queue->drained)
        pthread_cond_wait(&queue->changed, &queue->lock);
    const int slot = queue->filled == queue->drained ? -1 : (int)(queue->drained % queue->slots);
    pthread_mutex_unlock(&queue->lock);
    return slot;
}

static void update(struct queue *queue, unsigned filled, unsigned drained, bool closes)
{
    pthread_mutex_lock(&queue->lock);
    queue->filled += filled;
    queue->drained += drained;
    queue->closed |= closes;
    const uint64_t full = queue->filled - queue->drained;
    const bool wakes = closes || 4 * (filled ? full : queue->slots - full) >= queue->slots;
    pthread_mutex_unlock(&queue->lock);
    if (wakes)
        pthread_cond_broadcast(&queue->changed);
}

void queue_filled(struct queue *queue)
{
    update(queue, 1, 0, false);
}

void queue_drained(struct queue *queue)
{
    update(queue, 0, 1, false);
}

void queue_close(struct queue *queue)
{
    update(queue, 0, 0, true);
}
