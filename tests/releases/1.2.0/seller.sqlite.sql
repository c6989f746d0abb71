BEGIN TRANSACTION;
CREATE TABLE agreements (
	product_id INTEGER NOT NULL, 
	round BIGINT NOT NULL, 
	digest BIGINT NOT NULL, 
	prices TEXT NOT NULL, 
	PRIMARY KEY (product_id, round, digest), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
);
CREATE TABLE alembic_version_seller (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_seller_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version_seller" VALUES('0011');
CREATE TABLE alerts (
	kind TEXT NOT NULL, 
	subject TEXT NOT NULL, 
	PRIMARY KEY (kind, subject)
);
CREATE TABLE changes (
	id INTEGER NOT NULL, 
	changed_at TEXT NOT NULL, 
	actor TEXT, 
	kind TEXT NOT NULL, 
	product TEXT, 
	name TEXT, 
	round BIGINT, 
	dated BOOLEAN NOT NULL, 
	old_values TEXT, 
	new_values TEXT, 
	PRIMARY KEY (id)
);
INSERT INTO "changes" VALUES(1,'2027-01-02T10:59:29.746125+00:00',NULL,'settings','paper',NULL,NULL,0,NULL,'{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"spe-br","horizon":100,"s":0.0,"demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.01,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":null,"family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":null,"base_price":null,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO "changes" VALUES(2,'2027-01-02T10:59:29.784899+00:00',NULL,'settings','Café / crème 250 g',NULL,NULL,0,NULL,'{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":null,"price_ending":null,"max_change":null,"context":["weekend"],"half_life":null,"group":null,"family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":null,"base_price":null,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO "changes" VALUES(3,'2027-01-02T10:59:29.979384+00:00',NULL,'settings','Café / crème 250 g',NULL,NULL,0,'{"tick":null}','{"tick":0.05}');
INSERT INTO "changes" VALUES(4,'2027-01-02T10:59:30.002160+00:00',NULL,'settings','cup',NULL,NULL,0,NULL,'{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":null,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"china","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":null,"base_price":20.0,"tax_rate":0.1,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.5,"holdout_by":"product"}');
INSERT INTO "changes" VALUES(5,'2027-01-02T10:59:30.011847+00:00',NULL,'settings','mug',NULL,NULL,0,NULL,'{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":null,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"china","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":null,"base_price":20.0,"tax_rate":0.1,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.5,"holdout_by":"product"}');
CREATE TABLE events (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	body TEXT NOT NULL, 
	attempts BIGINT NOT NULL, 
	due_at DOUBLE NOT NULL
);
CREATE TABLE first_quotes (
	product_id INTEGER NOT NULL, 
	base_price DOUBLE, 
	base_round BIGINT NOT NULL, 
	PRIMARY KEY (product_id), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
);
INSERT INTO "first_quotes" VALUES(1,22.0,19);
INSERT INTO "first_quotes" VALUES(2,14.41,739280);
INSERT INTO "first_quotes" VALUES(4,22.0,19);
INSERT INTO "first_quotes" VALUES(5,22.0,19);
CREATE TABLE last_import (
	product_id INTEGER NOT NULL, 
	imprint TEXT NOT NULL, 
	PRIMARY KEY (product_id), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
);
CREATE TABLE latest_plan (
	id INTEGER NOT NULL, 
	version BIGINT NOT NULL, 
	changes BIGINT NOT NULL, 
	due BIGINT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "latest_plan" VALUES(1,1,42,46);
CREATE TABLE latest_run (
	id INTEGER NOT NULL, 
	ended_at DOUBLE NOT NULL, 
	error TEXT, 
	PRIMARY KEY (id)
);
CREATE TABLE leases (
	name TEXT NOT NULL, 
	holder TEXT NOT NULL, 
	expires_at DOUBLE NOT NULL, 
	PRIMARY KEY (name)
);
CREATE TABLE listings (
	product_id INTEGER NOT NULL, 
	order_name TEXT NOT NULL, 
	listing TEXT NOT NULL, 
	PRIMARY KEY (product_id), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
);
CREATE TABLE models (
	product_id INTEGER NOT NULL, 
	model TEXT NOT NULL, 
	PRIMARY KEY (product_id), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
);
INSERT INTO "models" VALUES(1,'{"format":6,"observations":17,"competitors":["rival"],"context":[],"spans":[{"low":12.14,"mean":20.25294117647059,"high":25.79,"identified":true},{"low":15.93,"mean":19.102352941176466,"high":24.49,"identified":true}],"usual_context":[],"smooth":{"unit":46.285028420896204,"reference_prices":[20.25294117647059,19.102352941176466,19.102352941176466],"context_means":[],"context_spreads":[],"knots":[-0.5123685100967617,-0.15361969196601266,0.23884958818070748,0.740819541069023],"top":0.8245625023816131,"demand_min":0.0,"demand_max":259.79999999999995,"parameters":[0.0,0.0,0.0,1.0,-1.8067377548816612,0.6319166290559195,0.0,0.5895881152887571,0.6273363839939614,0.49004600165943496],"covariance":[9.99996499773977e-9,2.525651468502378e-15,1.1154310183797439e-15,7.272928186218056e-9,2.3871263705719096e-8,-1.9324030156157894e-8,-1.4100284632888038e-16,2.083718961033081e-8,1.5415951588842252e-8,-2.8447442021586206e-8,-4.402600707660209e-9,9.99999921590848e-9,-2.707650645670778e-16,-9.235622822127963e-9,-4.5012067791800904e-9,6.440436186118527e-10,-1.668055773654103e-17,-1.0242041124188948e-9,-8.356334447175605e-9,-1.7456511278367959e-9,2.3070295268534808e-10,9.999999674039795e-9,-4.938379284641642e-9,9.567050641637931e-10,-2.191050975072267e-10,2.3594449641875737e-18,-3.0211483465481496e-9,-6.068531687518873e-9,-3.476543293621407e-9,1.2678536367195764e-10,0.29904721840471327,0.0074713514691962905,-0.009269621276136042,-9.059874376474348e-11,-0.03260939090259081,-0.11175792161873456,-0.06818971647282074,0.00035345676307880136,0.012088834317465635,-0.00022752808054836985,6.646619324526205e-11,0.022492057106828754,-0.007426585093289205,-0.01261781867096368,0.00015105328515090932,0.012309036663789063,-9.823766014103723e-9,-0.00830639671547831,0.006956030161286159,0.005387796668555449,1.3037811791134547e-6,9.999999519558904e-9,9.958754375887989e-12,5.748563028335592e-11,4.9138361860985765e-12,8.903270575288523e-13,0.30886500784184395,-0.02870140598284546,0.012366810758772287,0.0005959290649586212,0.20241987199594283,-0.08793832083455565,0.004457423299346273,0.15968998970985696,-0.0025216553201183197,0.0003443159643170725],"degrees_of_freedom":13.481521075795206,"takes_all":false},"two_step":{"weights":[-0.9450027798002463,0.3270622970778002],"shifts":[],"link":{"s":0.0,"knots":[-18.17113179714757,-16.285468330919056,-14.080717125069828,-10.596386496592359,-4.227903866501716],"values":[-0.7208839334093687,-0.4457806436555374,-0.16272809393060883,0.13830405966299508,0.5623620496888988],"scale":49.349999999999994,"demand_min":0.0,"demand_max":8660.0,"converged":true}},"obstacle":null,"warnings":[],"nudge":0.0,"quality":null,"base_price":null,"guess":null,"shelf":null,"sources":null,"hidden_step":null,"away_column":false,"weekdays":[],"traffic":[],"trend":null,"doubted":[],"stopped":false}');
INSERT INTO "models" VALUES(2,'{"format":6,"observations":28,"competitors":["rival"],"context":["weekend"],"spans":[{"low":12.03,"mean":19.22214285714286,"high":25.79,"identified":true},{"low":15.32,"mean":19.63357142857143,"high":24.73,"identified":true}],"usual_context":[0.0],"smooth":{"unit":51.723379951870804,"reference_prices":[19.22214285714286,19.63357142857143,19.633571428571425],"context_means":[0.2857142857142857],"context_spreads":[0.45175395145262565],"knots":[-0.6074075750737542,-0.15382847599615496,0.21149264137174822,0.826794290753065],"top":1.034377913211221,"demand_min":0.0,"demand_max":267.6,"parameters":[0.0,0.0,1.0,0.38769946555666546,-1.550015889987422,0.6424933012263101,0.0,0.013515955285142642,-0.0329823191070109,0.2747773244069017,0.0,0.0],"covariance":[9.999942566858089e-9,-2.1215741703132613e-15,2.515433357167103e-8,-8.647646698040828e-9,2.1546093894733323e-8,-1.6106208185645878e-8,-4.405025924673357e-16,8.430139966381394e-10,-4.315422674570889e-9,3.247699237063473e-8,-1.075257539327525e-8,-3.736603359343289e-8,-5.766791343618513e-9,9.999998699039021e-9,-2.9534384252493085e-9,-1.32199871203804e-8,-4.7005995481935285e-9,-3.7902659068799997e-10,-8.173812695030492e-17,-9.968119327489458e-11,1.0002984654557774e-9,3.888689874010314e-9,-7.434505174059241e-9,-3.1957263760425174e-9,2.349671412701911e-10,0.1201619520294754,-0.04373455602031245,0.025429846311025916,-0.004042637211976208,1.6383732986187229e-10,4.967813223588751e-6,-0.0015902314518940863,-0.08650522700094362,-0.08657644016352654,-0.04737319189674594,0.0015107233327350598,0.24920395957950708,0.0137509554356212,0.0024027477060614435,2.9822679088724363e-10,-0.0039055745852341413,0.000697043014343874,0.01957601608078431,-0.05063258564258354,-0.026369371113054436,0.001024315895337776,0.029619264821227977,-0.0008560332593685011,3.6683101121393327e-10,0.00034841031900150117,0.00033717688761585697,0.017871133030803947,-0.0012933088548038804,-0.015663524383847587,0.0015113023355114348,0.0053960675639936765,-9.765217644289829e-9,-0.00004121339552876017,0.0006609675963953666,-0.003676755366157133,-0.005568931119633815,0.012493582676212034,-0.00015057190318749182,9.999999102073078e-9,2.892241023904782e-12,3.481672855504907e-11,7.695857839383227e-11,-2.72136169887939e-10,3.5608518047046336e-10,1.3833977202024005e-11,0.0032618609639030916,-0.0050526452903513035,-0.00197935962443071,0.0015220511401885072,0.0027183181569702523,-0.00015702980487948453,0.012578099796407491,-0.0015655337993613055,0.0010323039163152032,0.0013642376123754276,0.00024802541655489884,0.2965722334399614,0.020417629648023163,0.04585026402634161,-0.0009185294330536946,0.28033175305134683,-0.04022667190217194,0.0030204391547609738,0.24512645740804864,-0.00018607119042235136,0.0004652361244116955],"degrees_of_freedom":14.298854950383191,"takes_all":false},"two_step":null,"obstacle":null,"warnings":[],"nudge":1.2488784203969963,"quality":null,"base_price":14.41,"guess":14.41,"shelf":null,"sources":{"own":{"mean":1.5199869091145803,"sd":0.17387695335353298},"assumed":{"mean":2.998774236683753,"sd":1.1395342099398262},"borrowed":null,"lenders":0},"hidden_step":null,"away_column":false,"weekdays":[0.9556,1.0052,1.004,1.0013,0.9895,1.0538,0.9905],"traffic":[[739252,1.012],[739253,1.029],[739254,1.092],[739255,1.019],[739256,0.965],[739257,1.007],[739258,0.993],[739259,1.04],[739260,1.019],[739261,1.082],[739262,0.985],[739263,0.953],[739264,1.013],[739265,1.004],[739266,0.962],[739267,1.014],[739268,1.07],[739269,1.008],[739270,0.931],[739271,1.03],[739272,1.019],[739273,0.969],[739274,0.966],[739275,1.074],[739276,0.991],[739277,0.976],[739278,0.968],[739279,1.025]],"trend":null,"doubted":[],"stopped":false}');
CREATE TABLE observations (
	product_id INTEGER NOT NULL, 
	round BIGINT NOT NULL, 
	price DOUBLE NOT NULL, 
	demand DOUBLE NOT NULL, 
	sold_out BOOLEAN NOT NULL, 
	revision BIGINT NOT NULL, 
	competitor_prices TEXT NOT NULL, 
	context TEXT NOT NULL, 
	PRIMARY KEY (product_id, round), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
INSERT INTO "observations" VALUES(1,0,16.8,66.7,0,21,'{"rival":21.92}','{}');
INSERT INTO "observations" VALUES(1,1,22.58,37.4,0,21,'{"rival":19.42}','{}');
INSERT INTO "observations" VALUES(1,2,22.83,38.7,0,21,'{"rival":18.27}','{}');
INSERT INTO "observations" VALUES(1,3,22.01,38.1,0,21,'{"rival":16.65}','{}');
INSERT INTO "observations" VALUES(1,4,19.07,50.9,0,21,'{"rival":20.97}','{}');
INSERT INTO "observations" VALUES(1,5,17.7,58.7,0,21,'{"rival":18.9}','{}');
INSERT INTO "observations" VALUES(1,6,15.71,63.0,0,21,'{"rival":17.59}','{}');
INSERT INTO "observations" VALUES(1,7,25.79,20.7,0,21,'{"rival":16.79}','{}');
INSERT INTO "observations" VALUES(1,8,25.26,34.4,0,21,'{"rival":23.42}','{}');
INSERT INTO "observations" VALUES(1,9,25.05,24.0,0,21,'{"rival":16.82}','{}');
INSERT INTO "observations" VALUES(1,10,18.24,47.7,0,21,'{"rival":15.93}','{}');
INSERT INTO "observations" VALUES(1,11,18.18,58.1,0,21,'{"rival":20.13}','{}');
INSERT INTO "observations" VALUES(1,12,20.28,53.5,0,21,'{"rival":24.49}','{}');
INSERT INTO "observations" VALUES(1,13,19.05,50.3,0,21,'{"rival":18.13}','{}');
INSERT INTO "observations" VALUES(1,14,12.14,86.6,0,21,'{"rival":22.15}','{}');
INSERT INTO "observations" VALUES(1,15,22.93,31.6,0,21,'{"rival":16.46}','{}');
INSERT INTO "observations" VALUES(1,16,20.68,43.0,0,21,'{"rival":16.7}','{}');
INSERT INTO "observations" VALUES(1,17,20.66,46.7,0,21,'{"rival":19.66}','{}');
INSERT INTO "observations" VALUES(1,18,13.44,76.6,0,21,'{"rival":20.41}','{}');
INSERT INTO "observations" VALUES(1,19,22.0,45.3,0,21,'{"rival":21.19}','{}');
INSERT INTO "observations" VALUES(2,739252,16.8,66.7,0,1,'{"rival":21.92}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739253,22.58,37.4,0,2,'{"rival":19.42}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739254,22.83,38.7,0,3,'{"rival":18.27}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739255,22.01,38.1,0,4,'{"rival":16.65}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739256,19.07,50.9,0,5,'{"rival":20.97}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739257,17.7,58.7,0,6,'{"rival":18.9}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739258,15.71,63.0,0,7,'{"rival":17.59}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739259,25.79,20.7,0,8,'{"rival":16.79}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739260,25.26,34.4,1,9,'{"rival":23.42}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739261,25.05,24.0,0,10,'{"rival":16.82}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739262,18.24,47.7,0,11,'{"rival":15.93}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739263,18.18,58.1,0,12,'{"rival":20.13}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739264,20.28,53.5,0,13,'{"rival":24.49}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739265,19.05,50.3,0,14,'{"rival":18.13}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739266,12.14,86.6,0,15,'{"rival":22.15}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739267,22.93,31.6,0,16,'{"rival":16.46}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739268,20.68,43.0,0,17,'{"rival":16.7}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739269,20.66,46.7,0,18,'{"rival":19.66}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739270,13.44,76.6,0,19,'{"rival":20.41}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739271,22.0,45.3,0,20,'{"rival":21.19}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739272,20.34,55.7,0,21,'{"rival":24.61}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739273,12.75,69.4,0,22,'{"rival":15.32}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739274,14.11,77.6,0,23,'{"rival":23.61}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739275,20.66,56.1,0,24,'{"rival":23.74}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739276,16.98,55.6,0,25,'{"rival":15.33}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739277,20.69,37.8,0,26,'{"rival":15.49}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739278,12.03,89.2,0,27,'{"rival":24.73}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739279,20.26,49.5,0,28,'{"rival":20.91}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739280,14.41,70.3,0,29,'{"rival":16.98}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739281,23.44,32.5,0,30,'{"rival":19.91}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(4,0,16.8,66.7,0,21,'{"rival":21.92}','{}');
INSERT INTO "observations" VALUES(4,1,22.58,37.4,0,21,'{"rival":19.42}','{}');
INSERT INTO "observations" VALUES(4,2,22.83,38.7,0,21,'{"rival":18.27}','{}');
INSERT INTO "observations" VALUES(4,3,22.01,38.1,0,21,'{"rival":16.65}','{}');
INSERT INTO "observations" VALUES(4,4,19.07,50.9,0,21,'{"rival":20.97}','{}');
INSERT INTO "observations" VALUES(4,5,17.7,58.7,0,21,'{"rival":18.9}','{}');
INSERT INTO "observations" VALUES(4,6,15.71,63.0,0,21,'{"rival":17.59}','{}');
INSERT INTO "observations" VALUES(4,7,25.79,20.7,0,21,'{"rival":16.79}','{}');
INSERT INTO "observations" VALUES(4,8,25.26,34.4,0,21,'{"rival":23.42}','{}');
INSERT INTO "observations" VALUES(4,9,25.05,24.0,0,21,'{"rival":16.82}','{}');
INSERT INTO "observations" VALUES(4,10,18.24,47.7,0,21,'{"rival":15.93}','{}');
INSERT INTO "observations" VALUES(4,11,18.18,58.1,0,21,'{"rival":20.13}','{}');
INSERT INTO "observations" VALUES(4,12,20.28,53.5,0,21,'{"rival":24.49}','{}');
INSERT INTO "observations" VALUES(4,13,19.05,50.3,0,21,'{"rival":18.13}','{}');
INSERT INTO "observations" VALUES(4,14,12.14,86.6,0,21,'{"rival":22.15}','{}');
INSERT INTO "observations" VALUES(4,15,22.93,31.6,0,21,'{"rival":16.46}','{}');
INSERT INTO "observations" VALUES(4,16,20.68,43.0,0,21,'{"rival":16.7}','{}');
INSERT INTO "observations" VALUES(4,17,20.66,46.7,0,21,'{"rival":19.66}','{}');
INSERT INTO "observations" VALUES(4,18,13.44,76.6,0,21,'{"rival":20.41}','{}');
INSERT INTO "observations" VALUES(4,19,22.0,45.3,0,21,'{"rival":21.19}','{}');
INSERT INTO "observations" VALUES(4,20,1.98012255473106364433e+01,70.0,0,22,'{"rival":null}','{}');
INSERT INTO "observations" VALUES(5,0,16.8,66.7,0,21,'{"rival":21.92}','{}');
INSERT INTO "observations" VALUES(5,1,22.58,37.4,0,21,'{"rival":19.42}','{}');
INSERT INTO "observations" VALUES(5,2,22.83,38.7,0,21,'{"rival":18.27}','{}');
INSERT INTO "observations" VALUES(5,3,22.01,38.1,0,21,'{"rival":16.65}','{}');
INSERT INTO "observations" VALUES(5,4,19.07,50.9,0,21,'{"rival":20.97}','{}');
INSERT INTO "observations" VALUES(5,5,17.7,58.7,0,21,'{"rival":18.9}','{}');
INSERT INTO "observations" VALUES(5,6,15.71,63.0,0,21,'{"rival":17.59}','{}');
INSERT INTO "observations" VALUES(5,7,25.79,20.7,0,21,'{"rival":16.79}','{}');
INSERT INTO "observations" VALUES(5,8,25.26,34.4,0,21,'{"rival":23.42}','{}');
INSERT INTO "observations" VALUES(5,9,25.05,24.0,0,21,'{"rival":16.82}','{}');
INSERT INTO "observations" VALUES(5,10,18.24,47.7,0,21,'{"rival":15.93}','{}');
INSERT INTO "observations" VALUES(5,11,18.18,58.1,0,21,'{"rival":20.13}','{}');
INSERT INTO "observations" VALUES(5,12,20.28,53.5,0,21,'{"rival":24.49}','{}');
INSERT INTO "observations" VALUES(5,13,19.05,50.3,0,21,'{"rival":18.13}','{}');
INSERT INTO "observations" VALUES(5,14,12.14,86.6,0,21,'{"rival":22.15}','{}');
INSERT INTO "observations" VALUES(5,15,22.93,31.6,0,21,'{"rival":16.46}','{}');
INSERT INTO "observations" VALUES(5,16,20.68,43.0,0,21,'{"rival":16.7}','{}');
INSERT INTO "observations" VALUES(5,17,20.66,46.7,0,21,'{"rival":19.66}','{}');
INSERT INTO "observations" VALUES(5,18,13.44,76.6,0,21,'{"rival":20.41}','{}');
INSERT INTO "observations" VALUES(5,19,22.0,45.3,0,21,'{"rival":21.19}','{}');
INSERT INTO "observations" VALUES(5,20,20.0,70.0,0,22,'{"rival":null}','{}');
CREATE TABLE offers (
	product_id INTEGER NOT NULL, 
	round BIGINT NOT NULL, 
	price DOUBLE NOT NULL, 
	holdout DOUBLE NOT NULL, own_test DOUBLE DEFAULT '0' NOT NULL, shelf_test DOUBLE DEFAULT '0' NOT NULL, 
	PRIMARY KEY (product_id, round), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
INSERT INTO "offers" VALUES(1,20,20.25,0.0,0.0,0.0);
INSERT INTO "offers" VALUES(2,739281,15.851,0.0,6.25751201560316161476e-02,0.0);
INSERT INTO "offers" VALUES(2,739282,21.35,0.0,6.21159459904062419277e-02,0.0);
INSERT INTO "offers" VALUES(4,20,1.98012255473106364433e+01,0.5,-4.65848056340669100516e-02,1.17547772969175245288e-02);
INSERT INTO "offers" VALUES(5,20,20.0,-0.5,0.0,0.0);
CREATE TABLE pins (
	product_id INTEGER NOT NULL, 
	period BIGINT NOT NULL, 
	edition BIGINT NOT NULL, 
	version BIGINT NOT NULL, 
	PRIMARY KEY (product_id, period), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
INSERT INTO "pins" VALUES(4,20,1,1);
INSERT INTO "pins" VALUES(5,20,1,1);
CREATE TABLE plan_rows (
	product_id INTEGER NOT NULL, 
	version BIGINT NOT NULL, 
	edition BIGINT NOT NULL, 
	shape BIGINT NOT NULL, 
	base_price DOUBLE, 
	base_cost DOUBLE, 
	model TEXT NOT NULL, 
	PRIMARY KEY (product_id, version), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
);
INSERT INTO "plan_rows" VALUES(4,1,1,3390790195055452071,NULL,NULL,'{"format":6,"observations":20,"competitors":["rival"],"context":[],"spans":[{"low":12.14,"mean":20.020000000000003,"high":25.79,"identified":true},{"low":15.93,"mean":19.300000000000004,"high":24.49,"identified":true}],"usual_context":[],"smooth":{"unit":47.9013964464531,"reference_prices":[20.0,19.300000000000004,19.300000000000004],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":259.79999999999995,"parameters":[0.0,0.0,0.5041163019767907,1.0,-2.387997322301693,0.5653477080578151,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.055068182012096414,0.0,0.06894581562476465,-0.00306931073898796,0.0,0.002902242523861836,0.0,0.0,0.0,0.0,0.0,0.507642181928231,0.009570021325713319,0.0,-0.00459066465184094,0.06583577480157458,0.0,0.0005524200821114001,0.0,0.0,0.0013808000815431257],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":null,"warnings":[],"nudge":0.956020387037144,"quality":null,"base_price":20.0,"guess":19.887373608992192,"shelf":{"forgone":2.413979875859342,"switching":{"mean":0.23949564457454994,"sd":0.18177163799704568},"test":0.011754777296917525,"seed":12246704532181,"price_level":0.9943686804496097,"nesting":0.386440477823148,"weight":48.05539486043339,"own_part":0.806779761088426,"has_base_weeks":false,"losing_side":0},"sources":{"own":{"mean":3.2006535843559996,"sd":2.5210227906588236},"assumed":{"mean":1.9449154954810268,"sd":1.0135045315720388},"borrowed":{"mean":2.251459550014628,"sd":1.033355451806361},"lenders":1},"hidden_step":null,"away_column":false,"weekdays":[],"traffic":[[0,1.016],[7,1.002],[14,0.993],[21,1.014]],"trend":null,"doubted":[],"stopped":false}');
INSERT INTO "plan_rows" VALUES(5,1,1,3390790195055452071,NULL,NULL,'{"format":6,"observations":20,"competitors":["rival"],"context":[],"spans":[{"low":12.14,"mean":20.020000000000003,"high":25.79,"identified":true},{"low":15.93,"mean":19.300000000000004,"high":24.49,"identified":true}],"usual_context":[],"smooth":{"unit":47.9013964464531,"reference_prices":[20.0,19.300000000000004,19.300000000000004],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":259.79999999999995,"parameters":[0.0,0.0,0.5041163019767907,1.0,-2.387997322301693,0.5653477080578151,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.055068182012096414,0.0,0.06894581562476465,-0.00306931073898796,0.0,0.002902242523861836,0.0,0.0,0.0,0.0,0.0,0.507642181928231,0.009570021325713319,0.0,-0.00459066465184094,0.06583577480157458,0.0,0.0005524200821114001,0.0,0.0,0.0013808000815431257],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":null,"warnings":[],"nudge":0.956020387037144,"quality":null,"base_price":20.0,"guess":19.887373608992192,"shelf":{"forgone":2.413979875859342,"switching":{"mean":0.23949564457454994,"sd":0.18177163799704568},"test":0.011754777296917525,"seed":12246704532181,"price_level":0.9943686804496097,"nesting":0.386440477823148,"weight":48.05539486043339,"own_part":0.806779761088426,"has_base_weeks":false,"losing_side":0},"sources":{"own":{"mean":3.2006535843559996,"sd":2.5210227906588236},"assumed":{"mean":1.9449154954810268,"sd":1.0135045315720388},"borrowed":{"mean":2.251459550014628,"sd":1.033355451806361},"lenders":1},"hidden_step":null,"away_column":false,"weekdays":[],"traffic":[[0,1.016],[7,1.002],[14,0.993],[21,1.014]],"trend":null,"doubted":[],"stopped":false}');
CREATE TABLE products (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	name TEXT NOT NULL, 
	search_name TEXT NOT NULL, 
	revision BIGINT NOT NULL, 
	observations BIGINT NOT NULL, 
	dated BOOLEAN NOT NULL, 
	settings_version BIGINT NOT NULL, 
	fit TEXT NOT NULL, 
	settings TEXT NOT NULL, 
	last_known TEXT NOT NULL, 
	recent TEXT NOT NULL, group_name TEXT, token BIGINT, search_title TEXT, cost_history TEXT, shelf TEXT, family TEXT, dearer_than TEXT, shown TEXT, currency TEXT, stray_round BIGINT, refused_cost DOUBLE, 
	UNIQUE (name)
);
INSERT INTO "products" VALUES(1,'paper','paper',21,20,0,1,'{"size":19,"through":18,"stale":false,"failed":false,"phase":"best_response","base_price":null,"base_cost":null}','{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"spe-br","horizon":100,"s":0.0,"demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":7,"tick":0.01,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":null,"family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":null,"base_price":null,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}','{"rival":[19,21.19]}','[[4,19.07,50.9,{"rival":20.97},{},false],[5,17.7,58.7,{"rival":18.9},{},false],[6,15.71,63.0,{"rival":17.59},{},false],[7,25.79,20.7,{"rival":16.79},{},false],[8,25.26,34.4,{"rival":23.42},{},false],[9,25.05,24.0,{"rival":16.82},{},false],[10,18.24,47.7,{"rival":15.93},{},false],[11,18.18,58.1,{"rival":20.13},{},false],[12,20.28,53.5,{"rival":24.49},{},false],[13,19.05,50.3,{"rival":18.13},{},false],[14,12.14,86.6,{"rival":22.15},{},false],[15,22.93,31.6,{"rival":16.46},{},false],[16,20.68,43.0,{"rival":16.7},{},false],[17,20.66,46.7,{"rival":19.66},{},false],[18,13.44,76.6,{"rival":20.41},{},false],[19,22.0,45.3,{"rival":21.19},{},false]]',NULL,7730067920332299125,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "products" VALUES(2,'Café / crème 250 g','cafe / creme 250 g',31,30,1,2,'{"size":28,"through":739279,"stale":false,"failed":false,"phase":"best_response","base_price":14.41,"base_cost":null}','{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":7,"tick":0.05,"price_ending":null,"max_change":null,"context":["weekend"],"half_life":null,"group":null,"family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":null,"base_price":null,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}','{"rival":[739281,19.91]}','[[739266,12.14,86.6,{"rival":22.15},{"weekend":0.0},false],[739267,22.93,31.6,{"rival":16.46},{"weekend":0.0},false],[739268,20.68,43.0,{"rival":16.7},{"weekend":0.0},false],[739269,20.66,46.7,{"rival":19.66},{"weekend":1.0},false],[739270,13.44,76.6,{"rival":20.41},{"weekend":1.0},false],[739271,22.0,45.3,{"rival":21.19},{"weekend":0.0},false],[739272,20.34,55.7,{"rival":24.61},{"weekend":0.0},false],[739273,12.75,69.4,{"rival":15.32},{"weekend":0.0},false],[739274,14.11,77.6,{"rival":23.61},{"weekend":0.0},false],[739275,20.66,56.1,{"rival":23.74},{"weekend":0.0},false],[739276,16.98,55.6,{"rival":15.33},{"weekend":1.0},false],[739277,20.69,37.8,{"rival":15.49},{"weekend":1.0},false],[739278,12.03,89.2,{"rival":24.73},{"weekend":0.0},false],[739279,20.26,49.5,{"rival":20.91},{"weekend":0.0},false],[739280,14.41,70.3,{"rival":16.98},{"weekend":0.0},false],[739281,23.44,32.5,{"rival":19.91},{"weekend":0.0},false]]',NULL,1967321811699223502,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "products" VALUES(4,'cup','cup',22,21,0,1,'{"size":0,"through":-1,"stale":false,"failed":false,"phase":"exploration","base_price":null,"base_cost":null}','{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":7,"tick":null,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"china","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":null,"base_price":20.0,"tax_rate":0.1,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.5,"holdout_by":"product"}','{"rival":[20,Infinity]}','[[5,17.7,58.7,{"rival":18.9},{},false],[6,15.71,63.0,{"rival":17.59},{},false],[7,25.79,20.7,{"rival":16.79},{},false],[8,25.26,34.4,{"rival":23.42},{},false],[9,25.05,24.0,{"rival":16.82},{},false],[10,18.24,47.7,{"rival":15.93},{},false],[11,18.18,58.1,{"rival":20.13},{},false],[12,20.28,53.5,{"rival":24.49},{},false],[13,19.05,50.3,{"rival":18.13},{},false],[14,12.14,86.6,{"rival":22.15},{},false],[15,22.93,31.6,{"rival":16.46},{},false],[16,20.68,43.0,{"rival":16.7},{},false],[17,20.66,46.7,{"rival":19.66},{},false],[18,13.44,76.6,{"rival":20.41},{},false],[19,22.0,45.3,{"rival":21.19},{},false],[20,19.801225547310636,70.0,{"rival":null},{},false]]','china',4562756375248033889,NULL,NULL,'group china',NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "products" VALUES(5,'mug','mug',22,21,0,1,'{"size":0,"through":-1,"stale":false,"failed":false,"phase":"exploration","base_price":null,"base_cost":null}','{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":7,"tick":null,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"china","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":null,"base_price":20.0,"tax_rate":0.1,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.5,"holdout_by":"product"}','{"rival":[20,Infinity]}','[[5,17.7,58.7,{"rival":18.9},{},false],[6,15.71,63.0,{"rival":17.59},{},false],[7,25.79,20.7,{"rival":16.79},{},false],[8,25.26,34.4,{"rival":23.42},{},false],[9,25.05,24.0,{"rival":16.82},{},false],[10,18.24,47.7,{"rival":15.93},{},false],[11,18.18,58.1,{"rival":20.13},{},false],[12,20.28,53.5,{"rival":24.49},{},false],[13,19.05,50.3,{"rival":18.13},{},false],[14,12.14,86.6,{"rival":22.15},{},false],[15,22.93,31.6,{"rival":16.46},{},false],[16,20.68,43.0,{"rival":16.7},{},false],[17,20.66,46.7,{"rival":19.66},{},false],[18,13.44,76.6,{"rival":20.41},{},false],[19,22.0,45.3,{"rival":21.19},{},false],[20,20.0,70.0,{"rival":null},{},false]]','china',6016329499158937870,NULL,NULL,'group china',NULL,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE promotion_targets (
	promotion TEXT NOT NULL, 
	target TEXT NOT NULL, 
	product_id INTEGER, 
	dated BOOLEAN NOT NULL, 
	first_round BIGINT NOT NULL, 
	last_round BIGINT NOT NULL, 
	PRIMARY KEY (promotion, target), 
	FOREIGN KEY(promotion) REFERENCES promotions (name) ON DELETE CASCADE, 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
);
CREATE TABLE promotions (
	name TEXT NOT NULL, 
	dated BOOLEAN NOT NULL, 
	first_round BIGINT NOT NULL, 
	last_round BIGINT NOT NULL, 
	group_name TEXT, 
	names_products BOOLEAN NOT NULL, 
	PRIMARY KEY (name)
);
CREATE TABLE proposal_items (
	proposal_id INTEGER NOT NULL, 
	product_id INTEGER NOT NULL, 
	place BIGINT NOT NULL, 
	status TEXT NOT NULL, 
	round BIGINT, 
	quoted_price DOUBLE, 
	item TEXT NOT NULL, 
	quote TEXT, 
	PRIMARY KEY (proposal_id, product_id), 
	FOREIGN KEY(proposal_id) REFERENCES proposals (id) ON DELETE CASCADE
);
CREATE TABLE proposals (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	state TEXT NOT NULL, 
	job TEXT, 
	error TEXT, 
	created_at DOUBLE NOT NULL, 
	approved_at DOUBLE, 
	updated_at DOUBLE NOT NULL, 
	round BIGINT, 
	changes BIGINT NOT NULL, 
	digest TEXT NOT NULL, 
	options TEXT NOT NULL, 
	approval TEXT, 
	totals TEXT NOT NULL
);
CREATE TABLE quotes (
	id INTEGER NOT NULL, 
	product_id INTEGER NOT NULL, 
	round BIGINT NOT NULL, 
	fingerprint BIGINT NOT NULL, 
	dated BOOLEAN NOT NULL, 
	quoted_at TEXT NOT NULL, 
	times_asked BIGINT NOT NULL, 
	settings_version BIGINT NOT NULL, 
	inputs TEXT NOT NULL, 
	quote TEXT NOT NULL, packed BLOB, 
	PRIMARY KEY (id), 
	UNIQUE (product_id, round, fingerprint), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
);
INSERT INTO "quotes" VALUES(1,1,20,-3439730924966749255,0,'2027-01-02T10:59:29.777867Z',1,1,'','',X'02000000000040344059C4D4198C3F3440F964653914A848404FA1F17BAFE08240232B5D1919509EAE8A32CB1273C0BD30434B1A2728A3213558020E1868F5096ED960EB511B9BA7269A2799989A981B9BA55A2601150100');
INSERT INTO "quotes" VALUES(2,2,739281,-6763641993024717011,1,'2027-01-02T10:59:29.968453Z',1,1,'','',X'02C1CAA145B6B32F40DD3695DB43F53340D384A5D64C45504081E9EB5F71EF7F40232B5D1951215D15659625E680CB3E53436373134B18B0A07183DA12B546A2E35C008D921B3820C19E33D3B3B440B392E4C5542067A7E6A5605B536540FFF48CF01B2899E0185D303134314DB130B7344D353135494B042A0200');
INSERT INTO "quotes" VALUES(3,2,739282,5060644873403778975,1,'2027-01-02T10:59:29.996772Z',1,2,'','',X'029A99999999593540C86852A9081B344083AC3413D9F446405726D3B87E278340232B5D191B509EAE8A32CB12732089CBC2DC94D62D04F24B3C433D2353DA9778F4E9A783C31C563DA217B224AFBB02CD76A4E6A5605B7E6540FFA40FF71B284559E21888303134314DB130B7344D353135494B042A0200');
INSERT INTO "quotes" VALUES(4,4,20,4771232736492764833,0,'2027-01-02T10:59:30.046291Z',1,1,'','',X'023C6B121E1DCD3340ECCFD9A5AB853440B8BC281E4C4E4E40D909C8DF79F18240232B5D1919A0A72BA5A2CCB2C41C259293178D9392A911E68A7AD286410D81BDDAC132144A72F7D188760D1B433D239AF41E69BA4E099C48B1678D24C33453CB245353A3643333F3644363DD6C43A03A00');
INSERT INTO "quotes" VALUES(5,5,20,1664205988620087176,0,'2027-01-02T10:59:30.056376Z',1,1,'','',X'020000000000003440ECCFD9A5AB8534409F9F0D6C9EAB4D4064AB085C93E18240232B5D1919A0A72BA5A2CCB2C41C25929317F6A444A3390750C818D06F550C3848B0474492619AA96592A9A951B2999979B2A1B16EB621501D00');
CREATE TABLE settings_versions (
	product_id INTEGER NOT NULL, 
	version BIGINT NOT NULL, 
	settings TEXT NOT NULL, 
	PRIMARY KEY (product_id, version), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
);
INSERT INTO "settings_versions" VALUES(1,1,'{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"spe-br","horizon":100,"s":0.0,"demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.01,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":null,"family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":null,"base_price":null,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO "settings_versions" VALUES(2,1,'{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":null,"price_ending":null,"max_change":null,"context":["weekend"],"half_life":null,"group":null,"family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":null,"base_price":null,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO "settings_versions" VALUES(2,2,'{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.05,"price_ending":null,"max_change":null,"context":["weekend"],"half_life":null,"group":null,"family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":null,"base_price":null,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO "settings_versions" VALUES(4,1,'{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":null,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"china","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":null,"base_price":20.0,"tax_rate":0.1,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.5,"holdout_by":"product"}');
INSERT INTO "settings_versions" VALUES(5,1,'{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":null,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"china","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":null,"base_price":20.0,"tax_rate":0.1,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.5,"holdout_by":"product"}');
CREATE TABLE shop_changes (
	slot INTEGER NOT NULL, 
	changes BIGINT NOT NULL, 
	PRIMARY KEY (slot)
);
INSERT INTO "shop_changes" VALUES(2,20);
INSERT INTO "shop_changes" VALUES(3,1);
INSERT INTO "shop_changes" VALUES(4,1);
INSERT INTO "shop_changes" VALUES(7,20);
INSERT INTO "shop_changes" VALUES(12,1);
INSERT INTO "shop_changes" VALUES(14,1);
CREATE TABLE shop_orders (
	id TEXT NOT NULL, 
	day BIGINT NOT NULL, 
	sale TEXT NOT NULL, 
	PRIMARY KEY (id)
);
CREATE TABLE stock_counts (
	product_id INTEGER NOT NULL, 
	round BIGINT NOT NULL, 
	is_after BOOLEAN NOT NULL, 
	units DOUBLE NOT NULL, 
	PRIMARY KEY (product_id, round, is_after), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE TABLE sync_state (
	id BIGINT NOT NULL, 
	revision BIGINT NOT NULL, 
	bookmark TEXT NOT NULL, 
	catalogue TEXT, 
	succeeded_at TEXT, 
	failed_at TEXT, 
	error TEXT, 
	PRIMARY KEY (id)
);
INSERT INTO "sync_state" VALUES(1,0,'{}',NULL,NULL,NULL,NULL);
CREATE INDEX quotes_in_order ON quotes (product_id, id);
CREATE INDEX products_by_group ON products (group_name);
CREATE INDEX products_by_search_name ON products (search_name);
CREATE INDEX products_by_shelf ON products (shelf, id) WHERE shelf IS NOT NULL;
CREATE INDEX products_by_family ON products (family, id) WHERE family IS NOT NULL;
CREATE INDEX products_by_dearer_than ON products (dearer_than, id) WHERE dearer_than IS NOT NULL;
CREATE INDEX promotion_targets_by_end ON promotion_targets (target, dated, last_round);
CREATE INDEX promotion_targets_by_product ON promotion_targets (product_id);
CREATE INDEX listings_by_order_name ON listings (order_name);
CREATE INDEX proposal_items_by_status ON proposal_items (status, product_id);
CREATE INDEX shop_orders_by_day ON shop_orders (day);
CREATE INDEX changes_by_product ON changes (product, id);
CREATE INDEX changes_by_kind ON changes (kind, id);
CREATE INDEX quotes_by_round ON quotes (dated, round, id);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('products',5);
COMMIT;
