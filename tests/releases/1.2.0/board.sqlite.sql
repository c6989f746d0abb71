BEGIN TRANSACTION;
CREATE TABLE alembic_version_board (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_board_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version_board" VALUES('0001');
CREATE TABLE board_closed_rounds (
	number BIGINT NOT NULL, 
	prices JSON NOT NULL, 
	posted JSON NOT NULL, 
	demands JSON NOT NULL, 
	sold_out JSON NOT NULL, 
	PRIMARY KEY (number)
);
INSERT INTO "board_closed_rounds" VALUES(0,'[1.5, 1.2, 2.0]','[true, true, true]','[0.13247528163415567, 0.4136315022859945, 0.2191553877472056]','[false, false, false]');
INSERT INTO "board_closed_rounds" VALUES(1,'[0.7, 1.2, 1.4]','[true, false, true]','[0.4354057759982722, 0.2823258816480682, 0.2607221163718169]','[false, false, false]');
CREATE TABLE board_market (
	id INTEGER NOT NULL, 
	description JSON NOT NULL, 
	seed BIGINT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "board_market" VALUES(1,'{"name": "paper-3", "price_min": [0.0], "price_max": [3.0], "unit_cost": [0.0], "demand": {"family": "single-index", "link": "normal", "weights": [[-1.8856180831641267, 0.4714045207910318, 0.4714045207910318], [0.2357022603955159, -0.9428090415820634, 0.2357022603955159], [0.15713484026367724, 0.15713484026367724, -0.6285393610547089]], "intercepts": [0.0], "size": [1.0]}, "noise": {"kind": "uniform", "half_width": 0.05}}',11);
CREATE TABLE board_open_round (
	id INTEGER NOT NULL, 
	number BIGINT NOT NULL, 
	opened_at DOUBLE NOT NULL, 
	last_prices JSON NOT NULL, 
	sealed JSON NOT NULL, 
	first_posted_at DOUBLE, 
	PRIMARY KEY (id)
);
INSERT INTO "board_open_round" VALUES(1,2,1800000005.0,'[0.7, 1.2, 1.4]','[0.625, null, null]',1800000005.0);
COMMIT;
